-- An interpreter in a stack of mtl transformers, written against the classes.
{-# LANGUAGE FlexibleContexts #-}
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import qualified Data.Map as Map

data Expr = Number Int | Name String | Binary Char Expr Expr
data Statement = Assign String Expr | While Expr [Statement] | If Expr [Statement] [Statement]
data Machine = Machine {variables :: Map.Map String Int, steps :: !Int}

evaluate (Number n) = return n
evaluate (Name name) = gets (Map.lookup name . variables) >>= maybe (throwError ("unbound: " ++ name)) return
evaluate (Binary operator left right) = do
  a <- evaluate left
  b <- evaluate right
  case operator of
    '+' -> return (a + b)
    '*' -> return (a * b)
    '<' -> return (fromEnum (a < b))
    _ | b == 0 -> throwError "division by zero"
    '/' -> return (a `div` b)
    _ -> return (a `mod` b)

execute statement = do
  limit <- ask
  modify (\machine -> machine {steps = steps machine + 1})
  taken <- gets steps
  when (taken > limit) (throwError "out of steps")
  case statement of
    Assign name expr -> do
      value <- evaluate expr
      value `seq` modify (\machine -> machine {variables = Map.insert name value (variables machine)})
    If condition yes no -> evaluate condition >>= \value -> mapM_ execute (if value /= 0 then yes else no)
    While condition body -> do
      value <- evaluate condition
      unless (value == 0) (mapM_ execute body >> execute statement)

collatz =
  [ Assign "start" (Number 1)
  , Assign "total" (Number 0)
  , While (Binary '<' (Name "start") (Number 1500))
      [ Assign "n" (Name "start")
      , While (Binary '<' (Number 1) (Name "n"))
          [ If (Binary '%' (Name "n") (Number 2))
              [Assign "n" (Binary '+' (Binary '*' (Name "n") (Number 3)) (Number 1))]
              [Assign "n" (Binary '/' (Name "n") (Number 2))]
          , Assign "total" (Binary '+' (Name "total") (Number 1))
          ]
      , Assign "start" (Binary '+' (Name "start") (Number 1))
      ]
  ]

main = do
  (outcome, machine) <- runStateT (runExceptT (runReaderT (mapM_ execute collatz) 100000000)) (Machine Map.empty 0)
  print (outcome, Map.toList (variables machine), steps machine)
