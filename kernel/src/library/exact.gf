# Functions whose results are exact. Those that never fall take a ball through its ends.

# The nearest integer to a number that is not negative, with a tie to even.
function whole(a)
  prec = MAX_DIGITS
  frame = power_of_two(MAX_BITS - 1)
  if a < frame
    return mid(a + frame) - frame
  end
  return a
end

function nearbyint_at(x)
  if x == 0
    return x
  end
  return signed(whole(abs(x)), x)
end

function floor_at(x)
  n = nearbyint_at(x)
  if n > x
    return round(n - 1, MAX_DIGITS)
  end
  return n
end

ceil_at(x) = -floor_at(-x)

function trunc_at(x)
  if x == 0
    return x
  end
  return signed(floor_at(abs(x)), x)
end

function round_half_away_at(x)
  prec = MAX_DIGITS
  n = trunc_at(x)
  if abs(x - n) >= 0.5
    return n + signed(1, x)
  end
  return n
end

function sign_at(x)
  if abs(x) > 0
    return signed(1, x)
  end
  return x
end

function nearbyint(x)
  if radius(x) == 0
    return nearbyint_at(mid(x))
  end
  a, b = ends(x)
  return hull(nearbyint_at(a), nearbyint_at(b))
end

function floor(x)
  if radius(x) == 0
    return floor_at(mid(x))
  end
  a, b = ends(x)
  return hull(floor_at(a), floor_at(b))
end

function ceil(x)
  if radius(x) == 0
    return ceil_at(mid(x))
  end
  a, b = ends(x)
  return hull(ceil_at(a), ceil_at(b))
end

function trunc(x)
  if radius(x) == 0
    return trunc_at(mid(x))
  end
  a, b = ends(x)
  return hull(trunc_at(a), trunc_at(b))
end

function round_half_away(x)
  if radius(x) == 0
    return round_half_away_at(mid(x))
  end
  a, b = ends(x)
  return hull(round_half_away_at(a), round_half_away_at(b))
end

function sign(x)
  if radius(x) == 0
    return sign_at(mid(x))
  end
  a, b = ends(x)
  return hull(sign_at(a), sign_at(b))
end

function copysign(x, y)
  if radius(y) != 0
    a, b = ends(y)
    if a < 0 && b >= 0
      return widen(0, x)
    end
  end
  if sign_bit(mid(y))
    return -abs(x)
  end
  return abs(x)
end

function fdim(x, y)
  d = x - y
  if radius(d) != 0
    a, b = ends(d)
    if a < 0 && b > 0
      return hull(0, b)
    end
  end
  if mid(d) <= 0 || (!RIGOROUS && x == y)
    return 0
  end
  return d
end
