-- error: line 7: MonadFail
data Box a = Box a
instance Functor Box where fmap f (Box a) = Box (f a)
instance Applicative Box where { pure = Box; Box f <*> Box a = Box (f a) }
instance Monad Box where
  Box a >>= f = f a
  fail = error

main :: IO ()
main = return ()
