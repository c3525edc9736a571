-- error: line 2: /=
main = print (1 != 2)
