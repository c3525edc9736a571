-- error: line 4: ?width
{-# LANGUAGE ImplicitParams #-}
pad :: String -> String
pad text = take ?width (text ++ repeat ' ')

main = return ()
