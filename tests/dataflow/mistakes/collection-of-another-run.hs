-- error: outside the run of the graph that made it
import Intel.Cnc

leaked :: ItemCol () Bool
leaked = runGraph newItemCol

main :: IO ()
main = print (runGraph (initialize (put leaked () True) >> finalize (get leaked ())))
