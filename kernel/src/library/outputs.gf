# What --atol, --nearest and complex outputs ask of a ball. A result with no radius passes the last check.

# A radius is at most twice what radius() gives, in any format.
function tolerant_output(x)
  prec = MAX_DIGITS
  if 2*radius(x) < TOLERANCE
    return mid(x)
  end
  return x
end

# The error is under 3 r, and the modulus at least m less that.
function complex_output(x, y)
  prec = MAX_DIGITS
  r = max(radius(x), radius(y))
  m = max(abs(mid(x)), abs(mid(y)))
  if r == 0 || 4*r < TOLERANCE || (CAN_ROUND && 8*r <= m*ACCURACY)
    return mid(x), mid(y)
  end
  return inaccurate(), 0
end

function nearest_output(x)
  prec = MAX_DIGITS
  m = mid(x); r = radius(x)
  if SPARE_BITS > 0 && m != 0
    # The sum with this frame keeps just the bits that are wanted, and rounds a tie to even.
    lead = power_of_two(exponent(m))
    frame = lead*power_of_two(SPARE_BITS)
    y = mid(abs(m) + frame) - frame
    # Below a power of two, the places are half as far apart.
    half = lead*ACCURACY
    if r == 0 || (4*r < half && mid(r + r*0x1p-14) < half - abs(abs(m) - y))
      if m < 0
        return -y
      end
      return y
    end
  end
  if r == 0 || 2*r < TOLERANCE
    return m
  end
  return inaccurate()
end
