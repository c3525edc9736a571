//! Programs of any size that take no time to run, so that they measure the compiler.

pub struct Generated {
    pub source: String,
    /// The number that it prints.
    pub answer: usize,
}

type Generate = fn(usize) -> Generated;

/// Each with the smaller of the two sizes at which it is measured.
pub const PROGRAMS: [(&str, usize, Generate); 4] = [
    ("lines of functions", 1_000, functions),
    ("lines of one do block", 1_000, do_block),
    ("clauses of one function", 1_000, clauses),
    ("elements of one list", 10_000, list),
];

/// Ten lines of everyday code for each link of a chain of calls.
fn functions(lines: usize) -> Generated {
    let links = lines / 10;
    let link = |n: usize| {
        format!(
            "data Shape{n} = Dot{n} | Box{n} Int Int deriving (Eq, Show)\n\
             area{n} Dot{n} = 0\n\
             area{n} (Box{n} w h) = w * h\n\
             step{n} :: [Int] -> Int\n\
             step{n} xs\n\
             \x20 | null xs || Box{n} 1 1 == Dot{n} = error (show Dot{n})\n\
             \x20 | otherwise = total + step{} (map (+ 1) (filter (> 0) xs))\n\
             \x20 where\n\
             \x20   total = sum [area{n} (Box{n} x 2) | x <- xs, x < {n} + 2]\n\n",
            n + 1
        )
    };
    let links_text: String = (0..links).map(link).collect();
    let source = format!("{links_text}step{links} _ = 0\nmain = print (step0 [1])\n");
    Generated { source, answer: links * (links + 1) }
}

fn do_block(lines: usize) -> Generated {
    let pair = |n| format!("  x{n} <- readIORef total\n  writeIORef total $! x{n} + {n}\n");
    let body: String = (0..lines / 2).map(pair).collect();
    let source = format!("import Data.IORef\nmain = do\n  total <- newIORef 0\n{body}  readIORef total >>= print\n");
    Generated { source, answer: (0..lines / 2).sum() }
}

fn clauses(count: usize) -> Generated {
    let clauses: String = (0..count).map(|n| format!("double {n} = {}\n", 2 * n)).collect();
    let source = format!("double :: Int -> Int\n{clauses}main = print (sum (map double [0 .. {}]))\n", count - 1);
    Generated { source, answer: count * (count - 1) }
}

fn list(length: usize) -> Generated {
    let elements: Vec<String> = (0..length).map(|n| n.to_string()).collect();
    Generated { source: format!("main = print (sum [{}])\n", elements.join(", ")), answer: (0..length).sum() }
}
