-- error: line 2: `.`
main = print . sum . map (* 2) [1, 2, 3]
