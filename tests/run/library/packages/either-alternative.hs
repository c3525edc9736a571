-- mtl brings an instance that makes `Either String` a monad of alternatives.
import Control.Applicative
import Control.Monad.State

letter :: Char -> StateT String (Either String) Char
letter wanted = get >>= \text -> case text of
  first : rest | first == wanted -> first <$ put rest
  _ -> lift (Left ("expected " ++ [wanted]))

main = do
  print (runStateT (many (letter 'a' <|> letter 'b')) "abbac", runStateT (letter 'a' `mplus` letter 'b') "c")
  print (guard False :: Either String (), Right 1 <|> undefined :: Either String Int)
