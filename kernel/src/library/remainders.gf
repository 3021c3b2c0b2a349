# fmod and remainder, which are exact at any ratio.

# x less a multiple of y, from -y/2 to y/2, by long division. y is positive.
function centred(x, y)
  prec = MAX_DIGITS
  while abs(x) > y
    shift = max(exponent(x) - exponent(y) - (SHORT*DIGIT_BITS - 4), 0)
    divisor = y*power_of_two(shift)
    q = nearest(mid(round(x/divisor, SHORT)))
    x = (x - high_product(q, divisor)) - low_product(q, divisor)
  end
  if 2*abs(x) > y
    return x - signed(y, x)
  end
  return x
end

# Of integers.
function centred_product(a, b, y)
  return centred(centred(high_product(a, b), y) + centred(low_product(a, b), y), y)
end

# Long division would take a turn for each few bits of the ratio. So for a huge one, both are made
# integers, and the power of two between them is reduced by squaring.
function centred_remainder(x, y)
  prec = MAX_DIGITS
  if x <= y || exponent(x) - exponent(y) < 16*MAX_BITS
    return centred(x, y)
  end
  shift = exponent(rarely(x)) - exponent(y)
  unit = power_of_two(exponent(y) - (MAX_BITS - 1))
  x *= power_of_two((MAX_BITS - 1) - exponent(x))
  y *= power_of_two((MAX_BITS - 1) - exponent(y))
  power = 1; bit = power_of_two(exponent(shift))
  while bit >= 1
    power = centred_product(power, power, y)
    if shift >= bit
      power = centred(2*power, y)
      shift -= bit
    end
    bit *= 0.5
  end
  return centred_product(power, x, y)*unit
end

function remainder_at(x, y, is_nearest)
  prec = MAX_DIGITS
  y = abs(y)
  if !(y > 0 && (RIGOROUS || abs(x) < inf))
    return out_of_domain()
  elseif x == 0 || (!RIGOROUS && y == inf)
    return x
  end
  # Modulo 2 y first, so that a tie leaves an even quotient.
  r = centred_remainder(abs(x), 2*y)
  if 2*abs(r) > y
    r -= signed(y, r)
  end
  if r == 0
    r = 0
  elseif r < 0 && !is_nearest
    r += y
  end
  return signed(r, x)
end

function remainder_of_balls(x, y, is_nearest)
  r = remainder_at(mid(x), mid(y), is_nearest)
  if radius(x) == 0 && radius(y) == 0
    return r
  end
  least, most = ends(abs(y))
  a, b = ends(abs(x))
  prec = MAX_DIGITS
  if least <= 0
    return out_of_domain()
  elseif is_nearest
    least *= 0.5; most *= 0.5
  end
  if b < least
    return x
  end
  # Unless the quotient jumps, the result moves by x's radius and the quotient times y's.
  prec = SHORT
  quotient = mid(mid(abs(mid(x) - r))/abs(mid(y)))
  reach = mid(mid(radius(x) + mid(quotient*radius(y)))*(1 + 0x1p-10))
  if reach < mid(least - abs(r)) && (is_nearest || reach < abs(r))
    return widen(r, reach)
  elseif is_nearest || a < 0
    return widen(0, min(most, b))
  end
  return signed(hull(0, min(most, b)), mid(x))
end

fmod(x, y) = remainder_of_balls(x, y, false)
remainder(x, y) = remainder_of_balls(x, y, true)
