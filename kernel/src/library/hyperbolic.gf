# The hyperbolic functions and their inverses, through exp and log. A ball goes through its ends.

function sinh_at(x)
  k = prec; prec = GUARDED[k]
  if abs(x) < 0.78125
    x = round(x, prec)
    return sin_near(x, x*x, k)
  end
  y = 0.5*exp_of(abs(x), k)
  return signed(y - 0.25/y, x)
end

function cosh_at(x)
  k = prec; prec = GUARDED[k]
  y = 0.5*exp_of(abs(x), k)
  return y + 0.25/y
end

function tanh_at(x)
  k = prec; prec = GUARDED[k]
  if x == 0
    return x
  end
  y = expm1_of(round(-2*abs(x), MAX_DIGITS), k)
  return signed(-y/(2 + y), x)
end

function asinh_at(x)
  k = prec; prec = GUARDED[k]
  if x == 0 || !(RIGOROUS || abs(x) < inf)
    return x
  end
  a = round(abs(x), prec)
  if mid(a) < 2
    z = a*a
    return signed(log1p_of(a + z/(1 + sqrt(1 + z)), k), x)
  end
  z = 1/a
  return signed(log_of(a + (a + z/(1 + sqrt(1 + z*z))), k), x)
end

function acosh_at(x)
  k = prec; prec = GUARDED[k]
  if !(x >= 1)
    return out_of_domain()
  elseif !RIGOROUS && x == inf
    return x
  elseif x < 2
    t = x - 1
    return log1p_of(t + sqrt(t + t + t*t), k)
  end
  z = 1/round(x, prec)
  return log_of(x + (x - z/(1 + sqrt(1 - z*z))), k)
end

function atanh_at(x)
  k = prec; prec = GUARDED[k]
  return 0.5*(log1p_of(x, k) - log1p_of(-x, k))
end

function cosh(x)
  if radius(x) == 0
    return cosh_at(mid(x))
  end
  a, b = ends(abs(x))
  return hull(cosh_at(max(a, 0)), cosh_at(b))
end

function sinh(x)
  if radius(x) == 0
    return sinh_at(mid(x))
  end
  a, b = ends(x)
  return hull(sinh_at(a), sinh_at(b))
end

function tanh(x)
  if radius(x) == 0
    return tanh_at(mid(x))
  end
  a, b = ends(x)
  return hull(tanh_at(a), tanh_at(b))
end

function asinh(x)
  if radius(x) == 0
    return asinh_at(mid(x))
  end
  a, b = ends(x)
  return hull(asinh_at(a), asinh_at(b))
end

function acosh(x)
  if radius(x) == 0
    return acosh_at(mid(x))
  end
  a, b = ends(x)
  return hull(acosh_at(a), acosh_at(b))
end

function atanh(x)
  if radius(x) == 0
    return atanh_at(mid(x))
  end
  a, b = ends(x)
  return hull(atanh_at(a), atanh_at(b))
end
