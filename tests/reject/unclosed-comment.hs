-- error: line 3: comment
main = print 1
{- an outer comment {- and an inner one -}
