# Logarithms. x is 2^e (1 + f), and log(1 + f) is the series of 2 atanh(s), with s = f/(2 + f).

function log_reduced(x)
  e = exponent(round(mid(x)*SQRT2_SHORT, SHORT))
  return e, round(x*power_of_two(-e), MAX_DIGITS) - 1
end

# 2 s is f - s f, so the errors of s fall on a small correction.
function log1p_near(f, k)
  s = f/(2 + f)
  z = s*s
  y = z*series(z, k, ODD_SERIES, LOG_TERMS)
  return f - s*(f - (y + y))
end

function log_of(x, k)
  e, f = log_reduced(x)
  return plus_multiple(log1p_near(f, k), e, k, LN2, LN2_HIGH, LN2_LOW)
end

# As a pair, with an exponent's bits more than a number has.
function log_pair(x)
  prec = MAX_DIGITS
  e, f = log_reduced(x)
  d, d_low = two_sum(2, f)
  s, s_low = pair_quotient(f, 0, d, d_low)
  z, z_low = pair_product(s, s_low, s, s_low)
  y, low = two_sum(series(z + z_low, MAX_DIGITS, ODD_SERIES, LOG_TAIL_TERMS), 0)
  for j = length(ODD_HIGH):-1:1
    y, low = pair_product(y, low, z, z_low)
    y, low = pair_sum(y, low, ODD_HIGH[j], ODD_LOW[j])
  end
  y, low = pair_product(y, low, s + s, s_low + s_low)
  return pair_sum(y, low, high_product(e, LN2_HIGH), low_product(e, LN2_HIGH) + e*LN2_LOW)
end

# For what is not both positive and finite.
function log_beyond(x)
  if x == 0
    return -pole()
  elseif x < 0
    return out_of_domain()
  end
  return x
end

# A base of 0 stands for e.
function logarithm_of(x, base, k)
  if !(x > 0 && (RIGOROUS || x < inf))
    return log_beyond(x)
  elseif base == 0
    return log_of(x, k)
  end
  e, f = log_reduced(x)
  y = log1p_near(f, k)
  if base == 2
    return e + y*round(LOG2E, prec)
  end
  y = plus_multiple(y*round(LOG10E, prec), e, k, LOG10_2, LOG10_2_HIGH, LOG10_2_LOW)
  if (RIGOROUS || k > MOST_GUARDED) && 0.5 < mid(y) && mid(y) < MAX_BITS
    n = nearest(y)
    if abs(mid(y - n)) < 0x1p-6 && exact_power(10, n, MAX_DIGITS) == x
      return n
    end
  end
  return y
end

function logarithm(x, base, slope)
  k = prec; prec = GUARDED[k]
  if RIGOROUS && 64*radius(x) > mid(x)
    a, b = ends(x)
    return hull(logarithm_of(a, base, k), logarithm_of(b, base, k))
  end
  y = logarithm_of(mid(x), base, k)
  prec = SHORT
  return widen(y, slope*(spread(x)/x))
end

log(x) = logarithm(x, 0, 1)
log2(x) = logarithm(x, 2, 1.453125)
log10(x) = logarithm(x, 10, 0.4375)

function log1p_of(x, k)
  m = mid(x)
  if abs(m) < NEGLIGIBLE
    return widen(x, x*NEGLIGIBLE)
  elseif !(m > -1 && (RIGOROUS || m < inf))
    return log_beyond(mid(1 + m))
  end
  e = exponent(round(round(1 + m, SHORT)*SQRT2_SHORT, SHORT))
  p = power_of_two(-e)
  f = round(x*p, MAX_DIGITS) + round(p - 1, MAX_DIGITS)
  return plus_multiple(log1p_near(f, k), e, k, LN2, LN2_HIGH, LN2_LOW)
end

function log1p(x)
  k = prec; prec = GUARDED[k]
  if RIGOROUS && 64*radius(x) > mid(1 + mid(x))
    a, b = ends(x)
    return hull(log1p_of(a, k), log1p_of(b, k))
  end
  y = log1p_of(mid(x), k)
  prec = SHORT
  return widen(y, spread(x)/(1 + x))
end
