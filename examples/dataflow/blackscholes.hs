-- Prices European options with the Black-Scholes formula, a block of them in each step.
--
--   heddle run -j 2 blackscholes.hs OPTIONS BLOCK_SIZE
import Data.List (foldl')
import Intel.Cnc
import System.Environment (getArgs)
import System.Exit (die)
import Text.Printf (printf)
import Text.Read (readMaybe)

data Kind = Call | Put

data Option = Option {kind :: !Kind, spot, strike, rate, volatility, years :: !Double}

price :: Option -> Double
price option = case kind option of
  Call -> spot option * normal upper - discounted * normal lower
  Put -> discounted * normal (-lower) - spot option * normal (-upper)
  where
    spread = volatility option * sqrt (years option)
    discounted = strike option * exp (-rate option * years option)
    upper = log (spot option / discounted) / spread + spread / 2
    lower = upper - spread

-- | The cumulative normal distribution, by a polynomial that is right to seven places.
normal :: Double -> Double
normal x = if x < 0 then beyond else 1 - beyond
  where
    t = 1 / (1 + 0.2316419 * abs x)
    series = t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))))
    beyond = exp (-x * x / 2) / sqrt (2 * pi) * series

-- | A made-up market.
optionNumber :: Int -> Option
optionNumber n =
  Option
    { kind = if even n then Call else Put
    , spot = 42 + cycling 17
    , strike = 40 + cycling 23
    , rate = 0.1 - cycling 7 / 100
    , volatility = 0.2 + cycling 5 / 20
    , years = 0.5 + cycling 3 / 4
    }
  where cycling period = fromIntegral (n `mod` period)

portfolio :: Int -> Int -> GraphCode Double
portfolio options blockSize = do
  blocks <- newTagCol
  values <- newItemCol
  let starts = [0, blockSize .. options - 1]
      valueFrom start = foldl' (\total n -> total + price (optionNumber n)) 0 [start .. min options (start + blockSize) - 1]
  prescribe blocks (\start -> put values start (valueFrom start))
  initialize (mapM_ (putt blocks) starts)
  finalize (sum <$> mapM (get values) starts)

main :: IO ()
main = getArgs >>= \arguments -> case mapM readMaybe arguments of
  Just [] -> report 1000 100
  Just [options, blockSize] | blockSize > 0 -> report options blockSize
  _ -> die "usage: blackscholes.hs [OPTIONS BLOCK_SIZE]"

report :: Int -> Int -> IO ()
report options blockSize = do
  printf "the first option is worth %.2f\n" (price (optionNumber 0))
  printf "%d options are worth %.2f\n" options (runGraph (portfolio options blockSize))
