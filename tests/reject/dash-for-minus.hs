-- error: line 2: en dash
main = print (5 – 3)
