-- error: line 2: capital
data Colour = Red | green
