-- error: line 3: expression
total = 1 +
main = print total
