-- System.Console.GetOpt on good and bad command lines.
import System.Console.GetOpt

options :: [OptDescr String]
options =
  [ Option "vV" ["verbose"] (NoArg "verbose") "say more\nand more"
  , Option "" ["version"] (NoArg "version") ""
  , Option "o" ["out", "output"] (ReqArg ("out " ++) "FILE") "where to write"
  , Option "n" [] (OptArg show "N") "how many"
  ]

main :: IO ()
main = do
  putStr (usageInfo "Usage:" options)
  sequence_
    [ print (getOpt order options (words line))
    | line <- ["-vo a b -n3 -n", "a --out=b -- -v", "--ver --verb=1 --what=2 -xv -", "--output", "-oa --outp b"]
    , order <- [RequireOrder, Permute, ReturnInOrder id]
    ]
