# pow, cbrt and hypot.

# x^n for an integer n from 1 to MAX_BITS, or 0 if it has more than so many digits.
function exact_power(x, n, digits)
  prec = MAX_DIGITS
  y = 1; bit = power_of_two(exponent(n))
  while bit >= 1
    y = exact_product(y, y, digits)
    if n >= bit
      y = exact_product(y, x, digits)
      n -= bit
    end
    bit *= 0.5
  end
  return y
end

function exact_product(a, b, digits)
  y = high_product(a, b)
  if low_product(a, b) == 0 && mid(round(y, digits)) == y
    return y
  end
  return 0
end

# x^y if prec digits hold it, and otherwise 0. x is positive, and the power is not far out of range.
function exact_pow(x, y)
  digits = prec; prec = MAX_DIGITS
  e = exponent(x)
  if x == power_of_two(e)
    n = high_product(e, y)
    if low_product(e, y) == 0 && whole(abs(n)) == abs(n)
      return power_of_two(n)
    end
  elseif y > 0 && y < MAX_BITS && whole(4096*y) == 4096*y
    # Each exact root has half the bits of the last, so this ends.
    while whole(y) != y
      root = mid(round(sqrt(x), digits))
      if exact_product(root, root, MAX_DIGITS) != x
        return 0
      end
      x = root; y += y
    end
    if y < MAX_BITS
      return exact_power(x, y, digits)
    end
  end
  return 0
end

# exp(y log(x)), for a positive and finite x. The product needs an exponent's bits more than the
# result. The balls must be so narrow that it has a radius under 1/4.
function pow_positive(x, y, k)
  if k <= MOST_LONG
    long = k + SHORT
    prec = GUARDED[long]
    t = log_of(mid(x), long); low = 0
    prec = GUARDED[k]
  else
    t, low = log_pair(mid(x))
  end
  size = mid(round(mid(t)*mid(y), SHORT))
  if !(abs(size) < EXP_LIMIT)
    return exp_beyond(size)
  end
  if (RIGOROUS || k > MOST_GUARDED) && radius(x) == 0 && radius(y) == 0
    power = exact_pow(x, y)
    if power != 0
      return power
    end
  end
  low = widen(low, round(spread(x)/x, SHORT))
  if k <= MOST_LONG
    t, low = round(y*t, k + SHORT), y*low
  else
    t, low = high_product(y, t), low_product(y, t) + y*low
  end
  n, r = exp_reduced(t, k)
  return exp_near(r + low, k)*power_of_two(n)
end

# A y with a radius is no integer for sure.
function pow_of(x, y, k)
  a = abs(mid(x)); m = mid(y)
  if (m == 0 && radius(y) == 0) || (mid(x) == 1 && radius(x) == 0)
    return 1
  elseif !RIGOROUS && (a != a || m != m)
    return nan
  end
  is_finite = true
  if !RIGOROUS && (a == inf || abs(m) == inf)
    is_finite = false
  end
  unit = 1
  if sign_bit(mid(x))
    half = round(0.5*abs(m), MAX_DIGITS)
    if radius(y) == 0 && whole(abs(m)) == abs(m)
      if whole(half) != half
        unit = -1
      end
    elseif is_finite && a != 0
      return out_of_domain()
    end
  end
  if a == 1 && radius(x) == 0
    return unit
  elseif is_finite && a != 0
    return signed(pow_positive(abs(x), y, k), unit)
  elseif (a < 1 && m > 0) || (a > 1 && m < 0)
    return signed(0, unit)
  end
  return signed(pole(), unit)
end

function pow(x, y)
  k = prec; prec = GUARDED[k]
  if radius(x) != 0 || radius(y) != 0
    m = abs(mid(x))
    if m == 0 || pow_width(m, radius(x), abs(mid(y)), radius(y)) > 0x1p-4
      return pow_wide(x, y, k)
    end
  end
  return pow_of(x, y, k)
end

# About the radius of y log(x), and no less than that of log(x). |log(x)| is under |e| + 1, and
# under 2 |x - 1| from 1/2 on.
function pow_width(x, x_radius, y, y_radius)
  prec = SHORT
  size = mid(abs(exponent(x)) + 1)
  if x > 0.5
    size = min(size, mid(2*mid(abs(x - 1))))
  end
  return mid(mid(mid(x_radius/x)*max(mid(y + y_radius), 1)) + mid(size*y_radius))
end

# The extremes are at the corners, or at x = 0.
function pow_wide(x, y, k)
  a, b = ends(x)
  c, d = ends(y)
  if (a < 0 && c != d) || (a <= 0 && b >= 0 && c <= 0 && (c != 0 || d != 0))
    return out_of_domain()
  end
  p = pow_of(a, c, k); q = pow_of(b, c, k)
  if c != d
    return hull_of_four(p, q, pow_of(a, d, k), pow_of(b, d, k))
  elseif a < 0 && b > 0 && c != 0
    return hull_of_four(p, q, 0, 0)
  end
  return hull(p, q)
end

# m - y^3, for a y that is near the root.
function cube_residual(m, y)
  s = high_product(y, y)
  return ((m - high_product(s, y)) - low_product(s, y)) - low_product(y, y)*y
end

# Newton's method finds 1/cbrt(m) to half the bits with no division. Its last step is on the root.
function cbrt_at(x)
  k = max(prec, SHORT)
  if x == 0 || !(RIGOROUS || abs(x) < inf)
    return x
  end
  prec = SHORT
  n = nearest(exponent(x)*THIRD_SHORT)
  m = round(abs(x)*power_of_two(-3*n), MAX_DIGITS)
  if m >= 4
    m = round(0.125*m, MAX_DIGITS); n += 1
  end
  u = mid(1.15625 - 0.140625*m)
  for turn = 1:CBRT_TURNS[k]
    if turn > 3
      prec = GUARDED[k]
    end
    u = mid(u + u*((1 - round(m, prec)*u*u*u)*round(THIRD, prec)))
  end
  prec = GUARDED[k]
  slope = mid(u*u)
  y = mid(round(m, prec)*slope)
  y = mid(round(y + cube_residual(m, y)*slope*round(THIRD, prec), k))
  if RIGOROUS
    y = widen(y, cube_residual(m, y)*slope*0.34375)
  end
  return signed(y*power_of_two(n), x)
end

function cbrt(x)
  if round(64*radius(x), SHORT) > abs(mid(x))
    a, b = ends(x)
    return hull(cbrt_at(a), cbrt_at(b))
  end
  y = cbrt_at(mid(x))
  if radius(x) == 0
    return y
  end
  prec = SHORT
  return widen(y, y*(0.34375*(spread(x)/x)))
end

function hypot(x, y)
  if RIGOROUS && round(16*max(radius(x), radius(y)), SHORT) > max(abs(mid(x)), abs(mid(y)))
    a, b = ends(abs(x))
    c, d = ends(abs(y))
    return hull(hypot_near(max(a, 0), max(c, 0)), hypot_near(b, d))
  end
  return hypot_near(x, y)
end

function hypot_near(x, y)
  prec = GUARDED[prec]
  if !RIGOROUS
    if abs(x) == inf || abs(y) == inf
      return inf
    end
    x = round(x, prec); y = round(y, prec)
    return sqrt(x*x + y*y)
  end
  if abs(mid(x)) < abs(mid(y))
    x, y = y, x
  end
  a = abs(mid(x)); b = abs(mid(y))
  if a == 0
    return 0
  end
  # A radius has the format's own range, so the squares are taken near 1.
  e = exponent(a); unit = power_of_two(-e)
  c = b*unit
  if mid(c) < NEGLIGIBLE
    h = widen(a, b*NEGLIGIBLE)
  else
    h = a*unit
    h = sqrt(h*h + c*c)*power_of_two(e)
  end
  # The slope along y is at most |y|/a.
  prec = SHORT
  slope = min(mid(mid(mid(b + radius(y))*unit)*(1 + 0x1p-10)), 1)
  return widen(widen(h, spread(x)), spread(y)*slope)
end
