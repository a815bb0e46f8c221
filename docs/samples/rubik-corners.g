# The corner stickers of Rubik's cube, under quarter turns of three faces.
up    := (1,2,4,3)(5,17,13,9)(6,18,14,10);;
left  := (5,6,8,7)(1,9,21,20)(3,11,23,18);;
front := (9,10,12,11)(3,13,22,8)(4,15,21,6);;
G := Group(up, left, front);
