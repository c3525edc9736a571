-- error: line 3: already
data T = T deriving Show
instance Show T where
  show _ = "T"

main :: IO ()
main = return ()
