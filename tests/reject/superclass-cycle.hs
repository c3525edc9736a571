-- error: line 2: cycle
class B a => A a
class A a => B a

main :: IO ()
main = return ()
