-- error: line 3: TypeFamilies
{-# LANGUAGE TypeFamilies #-}
type family Element collection
