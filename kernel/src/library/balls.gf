# What the functions share for balls and special values.

# The ball's radius, around zero.
function spread(x)
  if RIGOROUS
    return round(x - mid(x), 1)
  end
  return 0
end

# Exact numbers below and above the ball.
function ends(x)
  prec = MAX_DIGITS
  r = mid(radius(x)*(1 + 0x1p-14))
  a = mid(x) - r; b = mid(x) + r
  return mid(mid(a) - 2*radius(a)), mid(mid(b) + 2*radius(b))
end

# A ball that holds whatever lies between these two.
function hull(a, b)
  prec = MAX_DIGITS
  return widen(0.5*(a + b), 0.5*(b - a))
end

function hull_of_four(a, b, c, d)
  return hull(min(a, b, c, d), max(a, b, c, d))
end

# The sign of a zero counts only under --digits: a real number has one zero.
function sign_bit(x)
  if x < 0 || (!RIGOROUS && x == 0 && round(1/x, 1) < 0)
    return true
  end
  return false
end

# y, negated if the exact x is below zero.
function signed(y, x)
  if x < 0
    return -y
  end
  return y
end

function pole()
  if RIGOROUS
    return out_of_domain()
  end
  return inf
end

function overflow()
  if RIGOROUS
    return out_of_range()
  end
  return inf
end

# A positive number that is too small to show in any result.
underflow() = widen(0, TINY)
