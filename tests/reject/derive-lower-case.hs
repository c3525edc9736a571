-- error: line 3: capital

data Suit = Hearts | Spades deriving (Eq, show)

main = print Hearts
