-- error: line 4: role
{-# LANGUAGE RoleAnnotations #-}
type role Box phantom
data Box a = Box a

main :: IO ()
main = return ()
