-- error: line 3: `let`
let x = 5
main = print x
