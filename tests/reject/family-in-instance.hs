-- error: line 7: type family
{-# LANGUAGE TypeFamilies, FlexibleInstances #-}
type family Element c

class Small a

instance Small (Element c)

main = return ()
