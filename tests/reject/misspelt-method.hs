-- error: line 5: did you mean `show`
data Colour = Red

instance Show Colour where
  shwo Red = "red"

main = print Red
