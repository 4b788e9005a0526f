// Squares LANES elements of GF(2^<{ m }>). That is linear over GF(2), so each bit of a square is a parity.
module <{ name }>_squarer #(
    parameter LANES = 1  // elements
) (
    input  wire [LANES*<{ m }>-1:0] elements_i,
    output wire [LANES*<{ m }>-1:0] squares_o
);

  localparam M = <{ m }>;

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
<%- for (bit, mask) in squarer() %>
      assign squares_o[lane*M+<{ bit }>] = ^(elements_i[lane*M+:M] & <{ mask }>);
<%- endfor %>
    end
  endgenerate

endmodule
