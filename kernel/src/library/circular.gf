# sin, cos and tan. x is n pi/2 + r, and the sine and cosine of r are Taylor series.

function circular_reduced(x, k)
  if abs(x) < CIRCULAR_NEAR
    n = nearest(round(x*M_2_PI_SHORT, SHORT))
    r = plus_multiple(x, -n, k, PI_2, PI_2_HIGH, PI_2_LOW)
    if abs(mid(r)) >= mid(round(abs(x)*MOST_CANCELLED, SHORT))
      return n, r
    end
  elseif !(abs(x) < CIRCULAR_LIMIT)
    return 0, out_of_range()
  end
  n, r = payne_hanek(rarely(x))
  return n, round(r, prec)
end

# For a large x, or one very near a multiple of pi/2. Each product with a piece of 2/pi is exact,
# and is taken modulo 4. Their sum has three parts, since more than one may cancel.
function payne_hanek(x)
  prec = MAX_DIGITS
  # The products with the first pieces are multiples of 4.
  j = nearest(round((exponent(x) - (1.5*MAX_BITS + 0.5))*INVERSE_BITS_SHORT, SHORT))
  j = max(j, 0)
  x *= power_of_two(-j*MAX_BITS); j += 1
  a = 0; b = 0; c = 0
  for turn = 1:PAYNE_HANEK_TURNS
    if abs(x) < PAYNE_HANEK_END
      break
    end
    piece = TWO_OVER_PI[j]
    a, b, c = add_modulo_4(a, b, c, high_product(x, piece))
    a, b, c = add_modulo_4(a, b, c, low_product(x, piece))
    x *= power_of_two(-MAX_BITS); j += 1
  end
  c = widen(c + x*TWO_OVER_PI[j], x*power_of_two(-MAX_BITS))
  n = nearest(a)
  a, b = two_sum(a - n, b)
  a, b = two_sum(a, b + c)
  r, low = pair_product(a, b, PI_2_HIGH, PI_2_LOW)
  return n, r + low
end

function add_modulo_4(a, b, c, term)
  term -= signed(4*whole(0.25*abs(term)), term)
  a, term = two_sum(a, term)
  b, term = two_sum(b, term)
  return a, b, c + term
end

# With z = r^2 it is sinh(r).
sin_near(r, z, k) = r + r*(z*series(z, k, SIN_SERIES, SIN_TERMS))
cos_near(z, k) = 1 + z*series(z, k, COS_SERIES, COS_TERMS)

# The integer from -2 to 2 that is n modulo 4.
function quadrant(n)
  prec = SHORT
  return n - (mid(n + 4*FRAME) - 4*FRAME)
end

# sin(n pi/2 + r + e), for a ball e around zero.
function sine(n, r, e, k)
  q = quadrant(n)
  z = -r*r
  if abs(q) == 1
    y = signed(cos_near(z, k), q)
    prec = SHORT
    return widen(y, e*(r + 0.5*e))
  end
  y = widen(sin_near(r, z, k), e)
  if q == 0
    return y
  end
  return -y
end

function sin(x)
  k = prec; prec = GUARDED[k]
  if radius(x) > 1
    return widen(0, 1)
  elseif mid(x) == 0
    return x
  end
  n, r = circular_reduced(mid(x), k)
  return sine(n, r, spread(x), k)
end

function cos(x)
  k = prec; prec = GUARDED[k]
  if radius(x) > 1
    return widen(0, 1)
  end
  n, r = circular_reduced(mid(x), k)
  return sine(round(n + 1, SHORT), r, spread(x), k)
end

# The tangent, and the magnitude of the cosine.
function tan_of(x, k)
  if x == 0
    return x, 1
  end
  n, r = circular_reduced(x, k)
  z = -r*r
  s = sin_near(r, z, k); c = cos_near(z, k)
  if abs(quadrant(n)) == 1
    s, c = -c, s
  end
  return s/c, abs(c)
end

function tan(x)
  k = prec; prec = GUARDED[k]
  if radius(x) > 1.5625
    return out_of_domain()
  end
  y, c = tan_of(mid(x), k)
  if radius(x) == 0
    return y
  elseif 64*radius(x) < mid(c)
    prec = SHORT
    return widen(y, spread(x)/c/(c + spread(x)))
  end
  # Over less than a period, the tangent falls only across a pole.
  a, b = ends(x)
  if mid(b - a) > 3.140625
    return out_of_domain()
  end
  a, c = tan_of(a, k)
  b, c = tan_of(b, k)
  if mid(a) > mid(b) || is_open(a, b)
    return out_of_domain()
  end
  return hull(a, b)
end
