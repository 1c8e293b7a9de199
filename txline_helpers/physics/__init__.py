"""Lines, two-ports, operating points and waves. numpy only; arrays in, arrays out."""
