-- error: line 2: PatternSynonyms
pattern Origin = (0, 0)

main = print Origin
