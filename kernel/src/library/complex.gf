# Complex numbers, as their two parts.

# (a + b i) / (c + d i). The widened range holds the squares of any numbers.
function complex_quotient(a, b, c, d)
  prec = GUARDED[prec]
  n = c*c + d*d
  return (a*c + b*d)/n, (b*c - a*d)/n
end
