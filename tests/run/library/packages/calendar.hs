import Control.Monad (forM_)
import Data.Time
import Data.Time.Calendar.OrdinalDate
import Data.Time.Calendar.WeekDate

days = [fromGregorian y m d | (y, m, d) <- [(2021, 1, 3), (2020, 12, 31), (2024, 2, 29), (2018, 12, 31), (1999, 8, 31), (33, 1, 1), (-5, 6, 7)]]

main = do
  forM_ days $ \day -> do
    print (day, toWeekDate day, showWeekDate day, showOrdinalDate day, mondayStartWeek day, sundayStartWeek day)
    print [add count day | add <- [addGregorianMonthsClip, addGregorianMonthsRollOver, addGregorianYearsClip, addGregorianYearsRollOver], count <- [-6, 1]]
    putStrLn (formatTime defaultTimeLocale "%D %F %x|%Y %0Y %y %C|%B %b %h %m|%d %e %j|%G %g %f %V %U %W|%u %w %a %A|%H" day)
  print [(fromWeekDate year week day, fromWeekDateValid year week day) | year <- [2020, 2021], week <- [0, 1, 53], day <- [3, 8]]
  print [(fromOrdinalDate year day, fromOrdinalDateValid year day) | year <- [1900, 2000], day <- [-1, 60, 366]]
  forM_ [0, 3723.05, 43200.123456789, 86400.5] $ \seconds -> do
    let moment = UTCTime (head days) seconds
    print (moment, timeToTimeOfDay seconds, timeOfDayToTime (timeToTimeOfDay seconds))
    forM_ ["%R %T %X %r %p %P %k %I %l %q %Q|", "%c %s %z %%%t%!", "%-d %_m %0e %^a %#B %4d %10A %3q %3Q %-q %", rfc822DateFormat, iso8601DateFormat (Just "%T")] $
      \format -> putStrLn (formatTime defaultTimeLocale format moment)
  print (midnight, midday, makeTimeOfDayValid 24 0 0, makeTimeOfDayValid 23 59 60.5)
