-- Reading dates and times, by a pattern and as ISO 8601.
import Data.Time
import Data.Time.Format.ISO8601

parsed :: ParseTime t => String -> String -> Maybe t
parsed = parseTimeM True defaultTimeLocale

main :: IO ()
main = do
  mapM_ (print . (uncurry parsed :: (String, String) -> Maybe Day))
    [ ("%F", " 2024-02-29 "), ("%F", "2023-02-29"), ("%F", "2024-2-9"), ("%Y-%-m-%-d", "2024-2-9"), ("%D", "07/04/76"), ("%D", "07/04/26")
    , ("%A, %e %B %Y", "monday,  3 June 2024"), ("%d %b", "09 Nov"), ("%Y %j", "2024 366"), ("%F", "2024-01-01x"), ("%%%Y", "%1066")
    ]
  mapM_ (print . (uncurry parsed :: (String, String) -> Maybe TimeOfDay))
    [("%R", "23:59"), ("%R", "24:00"), ("%T%Q", "01:02:03.25"), ("%I:%M %p", "12:30 am"), ("%l%P", "7pm")]
  mapM_ (print . (uncurry parsed :: (String, String) -> Maybe UTCTime))
    [("%F %T %z", "2024-01-01 00:30:00 +0100"), ("%s", "1000000000"), (rfc822DateFormat, "Tue, 4 Jun 2024 10:00:00 EST"), ("%FT%T%Z", "2000-01-01T00:00:00Z")]
  print (parseTimeOrError False defaultTimeLocale "%F" "1999-12-31" :: UTCTime)
  print (map (fmap (iso8601Show :: UTCTime -> String) . iso8601ParseM) ["2011-04-25T01:02:03Z", "0987-04-25T00:00:00.5Z", "2011-04-25"] :: [Maybe String])
  print (iso8601ParseM "2011-04-25" :: Maybe Day, iso8601Show midday)
