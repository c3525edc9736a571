import Prelude hiding ((<>))
import Text.PrettyPrint

data Tree = Node String [Tree]

draw :: Tree -> Doc
draw (Node name []) = text name
draw (Node name children) = hang (text name <> colon) 2 (brackets (fsep (punctuate comma (map draw children))))

main :: IO ()
main = mapM_ (\width -> putStrLn (renderStyle style {lineLength = width} (draw loom $$ nest 4 (int 3 <+> double 0.5)))) [90, 24]
  where
    loom = Node "loom" [Node "warp" [Node (show n) [] | n <- [1 .. 9 :: Int]], Node "weft" [Node "shuttle" []]]
