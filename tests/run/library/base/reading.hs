-- Characters, lexemes, and reading what is nearly right.
import Data.Char
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty)
import Data.Monoid (Sum)
import Probe
import Text.ParserCombinators.ReadP
import Text.Read (readEither, readMaybe)

data Shape = Dot | Box {side :: Int, (%%) :: Int} | Shape :+ Shape | Shape `On` Int deriving (Read, Show)

numerals, lexemes :: [String]
numerals =
  [ "", "0", "-0", "007", " 1 ", "- 1", "--1", "(-1)", "-(1)", "1e2", "1E-2", "1.5", "1.", "0.1", "0x1F", "0o17", "0b1", "0x", "1_0"
  , "9223372036854775808", "123456789.123456789", "1e400", "1e-400", "NaN", "-Infinity", "1 % 2", "Just 1", "Just -1"
  ]
lexemes =
  [ "", "  ", "a'_1 b", "A.b", "_", "->x", "-->", "..", "1.e", "1e+", "'a'", "'\\''", "'\''", "'ab'", "'\\1114112'", "\"a\\&b\\  \\c\" d"
  , "\"open", "\"\\SOH\\SO\\^B\\o7\"", "`f`", "['a']", "\955x", "\8594", "\1"
  ]

characters :: String
characters = "\0\t aFz9_+$(\DEL\160\170\178\181\223\233\255\453\768\931\1632\8232\8364\20013" ++ [chr 55296]

main :: IO ()
main = do
  probeAll "Int" [readEither text :: Either String Int | text <- numerals]
  probeAll "Integer" [readEither text :: Either String Integer | text <- numerals]
  probeAll "Double" [readEither text :: Either String Double | text <- numerals]
  probeAll "Float" [readEither text :: Either String Float | text <- numerals]
  probeAll "Rational" [readEither text :: Either String Rational | text <- numerals]
  probeAll "(Maybe Int)" [readEither text :: Either String (Maybe Int) | text <- numerals]
  probeAll "lex" (map lex lexemes)
  probeAll "Char" [reads text :: [(Char, String)] | text <- lexemes]
  probeAll "String" [reads text :: [(String, String)] | text <- lexemes]
  probeAll "lists" [reads text :: [([Int], String)] | text <- ["[]", "[ 1 , -2 ] x", "[1,]", "([1])", "[1", "[(1)]"]]
  probeAll "tuples" [reads text :: [((Int, Bool), String)] | text <- ["(1,True)", "((1, (False)))", "(1)", "1,True"]]
  probeAll "derived" [readMaybe text :: Maybe Shape | text <- ["Dot", "(Dot)", "Box {side = -1, (%%) = 2}", "Dot :+ Dot", "Dot `On` 3", "(:+) Dot Dot", "Dot :+ Dot :+ Dot"]]
  probeAll "wrappers" [show (read "Identity 3" :: Identity Int), show (read "Sum {getSum = 3}" :: Sum Int), show (read "1 :| [2]" :: NonEmpty Int)]
  probeAll "show" ["\1234\&5", "\SO\&H", "\DEL\200\"'", ['\0' .. '\15'], ['\16' .. ' '], 'a' : bottom]
  probeAll "readLitChar" [(readLitChar text, lexLitChar text) | text <- ["", "ab", "\\nx", "\\SOH", "\\SO\\&H", "\\x41", "\\^A", "\\q"]]
  probeAll "isControl" [filter isControl characters]
  probeAll "isSpace" [filter isSpace characters]
  probeAll "isLower" [filter isLower characters]
  probeAll "isUpper" [filter isUpper characters]
  probeAll "isAlpha" [filter isAlpha characters]
  probeAll "isAlphaNum" [filter isAlphaNum characters]
  probeAll "isPrint" [filter isPrint characters]
  probeAll "isHexDigit" [filter isHexDigit characters]
  probeAll "isMark" [filter isMark characters]
  probeAll "isNumber" [filter isNumber characters]
  probeAll "isPunctuation" [filter isPunctuation characters]
  probeAll "isSymbol" [filter isSymbol characters]
  probeAll "isSeparator" [filter isSeparator characters]
  probeAll "toUpper" (map toUpper characters)
  probeAll "toLower" (map toLower characters)
  probeAll "toTitle" (map toTitle characters)
  probeAll "generalCategory" (map generalCategory characters)
  probeAll "digitToInt" (map digitToInt characters)
  probeAll "ReadP" [readP_to_S parser "aab,a" | parser <- [many (char 'a'), munch1 (== 'a'), string "aa" <++ string "a", string "aa" +++ string "a", fst <$> gather (skipMany1 get), manyTill get (char ','), concat <$> sepBy (munch1 isAlpha) (char ',') <* eof, count 2 get, readS_to_P lex +++ string "a"]]
