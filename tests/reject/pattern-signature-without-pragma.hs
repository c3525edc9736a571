-- error: line 2: PatternSynonyms
pattern Origin :: (Int, Int)
pattern Origin = (0, 0)

main = print Origin
