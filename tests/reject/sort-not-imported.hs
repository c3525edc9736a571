-- error: line 2: add `import Data.List (sort)`
main = print (sort [2, 1])
