-- Sums and differences whose carry runs through many limbs, at lengths on both sides of a block of eight.
main = print (sum [digest (f a b) | a <- numbers, b <- numbers, f <- [(+), (-)]])
  where
    numbers = [sign * n | limbs <- [1, 3, 7, 8, 9, 16, 17, 30], n <- [2 ^ (64 * limbs) - 1, 2 ^ (64 * limbs), 3 ^ (40 * limbs)], sign <- [1, -1]]
    digest n = (n * n + 7 * n) `mod` 1000000007 :: Integer
