main = do
	print 1 -- warns: tabs
	print 2
