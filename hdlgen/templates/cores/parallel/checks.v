// Computes a frame's checks, which are all zero for a codeword. They appear <{ shape.check_clocks }> clocks after the frame's last beat,
// and stay until the next frame's appear.
//
// Position p has the locator X = gamma^-p. The checks are the sum of the columns of the positions that hold a one:
//   checks = <{ checks.names() }>
//   column = <{ checks.column_names() }>
module <{ name }>_checks (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire beat_i,  // take bits_i
    input  wire <{ bus(shape.lanes) }> bits_i,  // hard decisions, the earliest in bit 0
    input  wire last_i,

    output wire <{ bus(shape.check_bits) }> checks_o
);

  localparam CHECK_BITS = <{ shape.check_bits }>;

  // ---- Clock 1: a few check bits at a time, add up the lanes whose columns agree in those bits.
  // Each lane goes into one sum for all those bits, where it would go into the sums of half of them.

  reg  beat_q;
  reg  last_q;
  wire <{ bus(checks.sums.len()) }> sums_d;
  reg  <{ bus(checks.sums.len()) }> sums_q;
<%- if extended %>

  // The extension bit has no locator, and counts for the parity alone.
  wire <{ bus(shape.lanes) }> bits = last_i ? bits_i & <{ low_ones(shape.lanes, last_bch_lanes) }> : bits_i;
  reg  extension_q;

  always @(posedge clk_i) extension_q <= last_i && bits_i[<{ last_bch_lanes }>];
<%- endif %>

  always @(posedge clk_i) begin
    beat_q <= rst_ni && beat_i;
    last_q <= last_i;
    sums_q <= sums_d;
  end

  // ---- Clock 2: Horner's rule. The beats so far move <{ width }> position<{ plural(width) }> ahead, and the new beat takes the last beat's place.

  reg  [CHECK_BITS-1:0] partial_q;
  wire [CHECK_BITS-1:0] partial_d;
  reg  [CHECK_BITS-1:0] checks_q;

  wire finish = beat_q && last_q;

  always @(posedge clk_i) begin
    if (!rst_ni || <% if beats > 1 %>finish<% else %>last_q<% endif %>) partial_q <= {CHECK_BITS{1'b0}};
    else if (beat_q) partial_q <= partial_d;
  end

  always @(posedge clk_i) begin
<%- if let Some(offset) = checks.of_mask() %>
    if (finish) checks_q <= partial_d ^ <{ offset }>;  // less the checks of the parity mask
<%- else %>
    if (finish) checks_q <= partial_d;
<%- endif %>
  end

  assign checks_o = checks_q;

  // Lane l has the column of position <{ (beats - 1) * width }> + l.
<%- for (index, sum) in checks.sums.iter().enumerate() %>
  assign sums_d[<{ index }>] = ^(<% if extended %>bits<% else %>bits_i<% endif %> & <{ checks.lanes_of(sum) }>);  // column[<{ sum.bits.end - 1 }>:<{ sum.bits.start }>] = <{ sum.value() }>
<%- endfor %>
<% for bit in 0..shape.check_bits %>
  assign partial_d[<{ bit }>] = ^({partial_q, sums_q} & {<{ checks.earlier_mask(bit) }>, <{ checks.sums_mask(bit) }>})<% if extended && bit == t * m %> ^ extension_q<% endif %>;
<%- endfor %>

endmodule
