description: Only the part is given, so four channels leave over LVDS
afe: {part: vsp5612}
run: {lines: 2}
