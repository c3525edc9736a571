{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -DTWICE(x)=(x+x) -DLARGER(a,b)=(a>b) #-}
-- Macros with parameters, from flags and in conditions, and the versions of packages.
#define AT_LEAST(major, minor) (__GLASGOW_HASKELL__ >= (major) * 100 + (minor))
#ifndef MIN_VERSION_absent
#define MIN_VERSION_absent(a,b,c) 0
#endif

main :: IO ()
main = do
  print TWICE(21)
#if LARGER(TWICE(2), 3) && AT_LEAST(8, 10) && !AT_LEAST(9, 1 + 1) && 0x10 == 16L
  putStrLn "parameters"
#endif
#if MIN_VERSION_text(1,2,5) && !MIN_VERSION_text(2,0,0) && MIN_VERSION_async(2,2,4) && MIN_VERSION_parallel(3,2,0)
  putStrLn VERSION_text
#endif
#if MIN_VERSION_binary(0,8,8) && MIN_VERSION_time(1,9,0) && MIN_VERSION_directory(1,3,0) && MIN_VERSION_filepath(1,4,0) && !MIN_VERSION_absent(1,0,0)
  putStrLn VERSION_base
#endif
