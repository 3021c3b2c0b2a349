# Series, and steps that keep more bits than a number has. A routine that takes k aims at k digits
# and GUARD_BITS, and is called with prec at GUARDED[k].

# The sum of C[j] z^(j-1), by Horner's rule, where each term is at most half the last. TERMS
# counts the terms that are larger than each digit's place, so a late term gets few digits.
function series(z, k, C, TERMS)
  levels = k + GUARD_DIGITS
  top = TERMS[levels + 1]
  if RIGOROUS
    sum = C[top + 1]
    sum = widen(sum, sum)
  else
    top = max(top - 1, 0)
    sum = round(C[top + 1], SHORT)
  end
  for level = levels:-1:1
    d = levels + 1 - level
    if d > MAX_DIGITS
      d = MAX_DIGITS
    end
    stop = TERMS[level]; last = stop + 1
    y = round(z, d)
    for j = top:-1:last
      c = C[j]
      if !RIGOROUS
        c = round(c, d)
      end
      sum = round(c + round(sum*y, d), d)
    end
    if RIGOROUS || stop < top
      top = stop
    end
  end
  return sum
end

# The integer nearest to a number that leaves two bits of SHORT digits free.
function nearest(x)
  prec = SHORT
  return mid(x + FRAME) - FRAME
end

# x + n c, for an integer n of an exponent's size. The constant is also given in two parts.
function plus_multiple(x, n, k, c, high, low)
  if k <= MOST_LONG
    long = k + SHORT
    return x + round(n*round(c, long), long)
  end
  prec = MAX_DIGITS
  return (x + high_product(n, high)) + (low_product(n, high) + n*low)
end

# A pair is an exact number and a far smaller one, and stands for their sum.
function two_sum(a, b)
  s = mid(a + b)
  c = mid(s - a)
  return s, (a - (s - c)) + (b - c)
end

function pair_sum(a, a_low, b, b_low)
  s, low = two_sum(a, b)
  return two_sum(s, low + (a_low + b_low))
end

function pair_product(a, a_low, b, b_low)
  return high_product(a, b), low_product(a, b) + (a*b_low + a_low*(b + b_low))
end

function pair_quotient(a, a_low, b, b_low)
  q = mid(a/b)
  return q, (((a - high_product(q, b)) - low_product(q, b)) + (a_low - q*b_low))/(b + b_low)
end
