-- error: line 3: keyword
describe :: String -> String
describe type = "a " ++ type
