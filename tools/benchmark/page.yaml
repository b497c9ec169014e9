description: An A4 page at 600 dpi, with every imperfection on
scene: {pattern: chart, white: 0.9V}
run: {lines: 7016}
