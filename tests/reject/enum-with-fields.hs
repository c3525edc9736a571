-- error: line 2: cannot derive `Enum`
data Card = Joker | Number Int deriving Enum

main = print (fromEnum Joker)
