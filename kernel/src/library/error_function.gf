# erf and erfc. Below 1/2, erf is a Taylor series. From there on,
#
#   erfc(x) = exp(-x^2) (1 - s) / (x sqrt(pi)),  s = integral of exp(-t^2) t^2/(t^2 + x^2) / sqrt(pi),
#
# over all real t, and the trapezoidal rule finds s. With the step pi/A, the poles at t = +-ix add
# 2/(exp(2 A x) - 1) to erfc while x < A. What is left is an integral along Im t = A + 1, or A - 1
# for a larger x, and is under 6 (1 + A) exp(-A^2).

# Nodes of one length share a division, if there are bits to spare and their product is in range.
function trapezoidal_sum(x, k)
  levels = k + GUARD_DIGITS
  step = ERFC_STEP[k]; top = ERFC_LAST[k]
  x = round(x, prec)
  square = x*x*ERFC_SCALE
  sum = 0; lost = 0
  for level = levels:-1:1
    prec = min(max(levels + 1 - level, SHORT), MAX_DIGITS)
    y = round(square, prec)
    above = 0; below = 1
    for j = top:-step:ERFC_TERMS[level] + 1
      weight = round(ERFC_WEIGHTS[j], prec); d = j*j + y
      if k <= MOST_ERFC_FRACTION
        above = above*d + weight*below; below *= d
      else
        sum, low = two_sum(sum, weight/d)
        lost += low
      end
      top -= step
    end
    sum += above/below
  end
  return widen(step*(sum + lost), power_of_two(-(k*DIGIT_BITS + GUARD_BITS)))
end

function erfc_far(x, k)
  if !(x < ERFC_LIMIT)
    return exp_beyond(-x)
  end
  s = trapezoidal_sum(x, k)
  if k <= MOST_LONG
    n, r = exp_reduced(round(-x*x, k + SHORT), k)
  else
    n, r = exp_reduced(-high_product(x, x), k)
    r -= low_product(x, x)
  end
  if RIGOROUS || k <= MOST_GUARDED
    y = (1 - s)*exp_near(r, k)*round(M_1_SQRTPI, prec)/round(x, prec)
  else
    q = expm1_near(r, k)
    prec = MAX_DIGITS
    y, low = two_sum(1, -s)
    y, low = pair_product(y, low, M_1_SQRTPI_HIGH, M_1_SQRTPI_LOW)
    y, low = pair_quotient(y, low, x, 0)
    y += y*q + (low + low*q)
  end
  y *= power_of_two(n)
  a = round(ERFC_POLE[k], prec)
  if x < mid(a)
    p = exp_of(-2*a*round(x, prec), k)
    y -= (p + p)/(1 - p)
  end
  return y
end

# erf(x) and erfc(x), for an x that is not below zero.
function erf_and_erfc(x, k)
  if x < 0.5
    x = round(x, prec)
    z = -x*x
    y = x*(ERF_EXCESS + z*series(z, k, ERF_SERIES, ERF_TERMS))
    return x + y, (1 - x) - y
  end
  y = erfc_far(x, k)
  return 1 - y, y
end

# erf(x), or erfc(x) if is_complement, for a narrow ball. The slope is under
# erfc(|x|) (2 |x| + sqrt(2)), and changes by under a seventh within the ball.
function error_function_near(x, is_complement, k)
  m = mid(x)
  y, c = erf_and_erfc(abs(m), k)
  if !is_complement
    y = signed(y, m)
  elseif m < 0
    y += 1
  else
    y = c
  end
  prec = SHORT
  return widen(y, c*(spread(x)*m*2.3125 + spread(x)*1.625))
end

function error_function(x, is_complement)
  k = prec; prec = GUARDED[k]
  if !is_complement && !RIGOROUS && x == 0
    return x
  elseif RIGOROUS && mid(radius(x)*mid(abs(mid(x)) + 1)) > 0x1p-5
    a, b = ends(x)
    return hull(error_function_near(a, is_complement, k), error_function_near(b, is_complement, k))
  end
  return error_function_near(x, is_complement, k)
end

erf(x) = error_function(x, false)
erfc(x) = error_function(x, true)
