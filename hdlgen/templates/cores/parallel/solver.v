// Hard decoding in closed form: finds the locators of at most <{ t }> error<{ plural(t) }> that explain a word's checks.
// It takes a word every clock, and answers <{ shape.solver_clocks }> clock<{ plural(shape.solver_clocks) }> later.
module <{ name }>_solver (
    input  wire clk_i,
    input  wire <{ bus(shape.check_bits) }> checks_i,  // <{ checks.names() }>

    output wire found_o,  // the flips below give a codeword
    output wire hard_o,  // they do, and there are at most t of them
    output wire <{ bus(t * m) }> locators_o,  // zero stands for no flip
    output wire extension_o  // the extension bit flips too
);

  localparam T = <{ t }>;
  localparam M = <{ m }>;
<%- if t == 1 %>

  // One error has the locator S1.
  wire [T*M-1:0] roots = checks_i[0+:M];
  wire solvable = 1'b1;
<%- else %>

  // Two errors have the locators S1 * y and S1 * (y + 1), where y^2 + y = S3 / S1^3 + 1. That has a solution if the
  // right side has trace 0. One error makes the right side zero, and so y and the first locator.

  wire [M-1:0] s1 = checks_i[0+:M];
  wire [M-1:0] s3 = checks_i[M+:M];

  // ---- Clocks 1 to 3: S3 / S1^3

  wire [M-1:0] inverse_cube;
  wire [M-1:0] late_s3;
  wire [M-1:0] ratio_d;
  reg  [M-1:0] ratio_q;
  reg  s3_is_zero_q;

  <{ name }>_inverse_cubes inverse_cubes (.clk_i(clk_i), .key_i(s1), .value_o(inverse_cube));
  <{ name }>_pipe #(.WIDTH(M), .CLOCKS(2)) s3_pipe (.clk_i(clk_i), .data_i(s3), .data_o(late_s3));
  <{ name }>_gf_multiplier divider (.scalar_i(late_s3), .elements_i(inverse_cube), .products_o(ratio_d));

  always @(posedge clk_i) begin
    ratio_q      <= ratio_d;
    s3_is_zero_q <= late_s3 == {M{1'b0}};
  end

  // ---- Clock 4: y. Squaring is linear over GF(2), so the trace and the even solution are parities of the right side.

  wire [M-1:0] right_side = ratio_q ^ <{ number(m, 1) }>;
  wire trace;
  wire [M-1:0] y_d;
  reg  [M-1:0] y_q;
  reg  trace_q;
  reg  late_s3_is_zero_q;

  assign trace = ^(right_side & <{ constants.trace_mask() }>);
<%- for (bit, mask) in constants.quadratic_solution() %>
  assign y_d[<{ bit }>] = ^(right_side & <{ mask }>);
<%- endfor %>

  always @(posedge clk_i) begin
    y_q               <= y_d;
    trace_q           <= trace;
    late_s3_is_zero_q <= s3_is_zero_q;
  end

  // ---- Clock 5: the locators. Where S1 is zero so are they, which is right only if S3 is zero too.

  wire [M-1:0] late_s1;
  wire [M-1:0] first_root;
  reg  [T*M-1:0] roots_q;
  reg  solvable_q;

  <{ name }>_pipe #(.WIDTH(M), .CLOCKS(4)) s1_pipe (.clk_i(clk_i), .data_i(s1), .data_o(late_s1));
  <{ name }>_gf_multiplier multiplier (.scalar_i(late_s1), .elements_i(y_q), .products_o(first_root));

  always @(posedge clk_i) begin
    roots_q    <= {first_root ^ late_s1, first_root};
    solvable_q <= late_s1 == {M{1'b0}} ? late_s3_is_zero_q : !trace_q;
  end

  wire [T*M-1:0] roots = roots_q;
  wire solvable = solvable_q;
<%- endif %>

  // ---- Clock <{ shape.solver_clocks }>: whether flipping those positions gives a word of this code
<%- if shape.bch_positions < field.order() %>

  // Bit X is set if X is zero or the locator of a position that shortening has left.
  localparam [2**M-1:0] IN_FRAME = <{ constants.in_frame() }>;
<%- endif %>
<%- if shape.parity_checks == 2 %>

  // Bit X is set if X is the locator of an odd position.
  localparam [2**M-1:0] ODD_POSITIONS = <{ constants.odd_positions() }>;
<%- endif %>
<%- if shape.parity_checks > 0 %>

  wire <{ bus(shape.parity_checks) }> parities;
  wire [T-1:0] flips = {<% for root in (0..t).rev() %>|roots[<{ root }>*M+:M]<% if !loop.last %>, <% endif %><% endfor %>};
  wire odd = parities[0] ^ (^flips);

  <{ name }>_pipe #(.WIDTH(<{ shape.parity_checks }>), .CLOCKS(<{ shape.solver_clocks - 1 }>)) parity_pipe (
      .clk_i(clk_i),
      .data_i(checks_i[T*M+:<{ shape.parity_checks }>]),
      .data_o(parities)
  );
<%- endif %>

  wire found = solvable
<%- if shape.bch_positions < field.order() %><% for root in 0..t %> && IN_FRAME[roots[<{ root }>*M+:M]]<% endfor %><% endif %>
<%- if shape.parity_checks > 0 && !extended %> && !odd<% endif %>
<%- if shape.parity_checks == 2 %>
      && parities[1] == ^{<% for root in (0..t).rev() %>ODD_POSITIONS[roots[<{ root }>*M+:M]]<% if !loop.last %>, <% endif %><% endfor %>}
<%- endif %>;

  reg found_q;
  reg [T*M-1:0] locators_q;

  always @(posedge clk_i) begin
    found_q    <= found;
    locators_q <= roots;
  end

  assign found_o = found_q;
  assign locators_o = locators_q;
<%- if extended %>

  reg extension_q;
  reg too_many_q;

  always @(posedge clk_i) begin
    extension_q <= odd;
    too_many_q  <= odd && &flips;
  end

  assign extension_o = extension_q;
  assign hard_o = found_q && !too_many_q;
<%- else %>
  assign extension_o = 1'b0;
  assign hard_o = found_q;
<%- endif %>

endmodule
