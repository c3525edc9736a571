-- | The class alone, so that programs can derive it. Its representation needs type families.
module GHC.Generics (Generic) where

class Generic (a :: *)
