-- error: line 5: ambiguous
data C = A
instance Show C where
show A = "A"
main = print (show A)
