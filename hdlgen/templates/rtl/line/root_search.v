<%- import "macros.v" as shared -%>
// Chien search: tries a locator at <{ roots.width }> position<{ plural(roots.width) }> a clock, in passes of <{ up_to(roots.beats, "clock") }> that can follow back to back.
//
//   stage 0   terms_q        term i times the i-th power of the point of the beat's lane <{ roots.centre }>
//   stage 1   values_q       the locator's value at each lane, times a constant; position p has the point gamma^(p-<{ roots.centre }>)
//   stage 2   flips_q        the lanes where it is zero<% if extended %>, and the extension bit if it is to be flipped<% endif %>
//   stage 3   beat_count_q   how many they are
//   stage 4   count_q        how many in the whole pass
module <{ name }>_<{ role }>root_search (
    input  wire clk_i,
    input  wire rst_ni,

    output wire ready_o,  // a pass may start
    input  wire <{ bundles().pass(roots).bus() }> pass_i,
    output wire <{ bundles().roots(roots).bus() }> roots_o
);

<{ shared::unpack(bundles().pass(roots), "pass", "pass_i") }>

<{ shared::pack(bundles().roots(roots), "roots", "roots_o") }>

  localparam M = <{ m }>;
  localparam WIDTH = <{ roots.width }>;
  localparam TERMS = <{ roots.terms }>;
<%- if several() %>

  reg <{ bus(code_bits) }> code_q;  // the code of the pass in stage 0
  reg <{ bus(code_bits) }> values_code_q;  // the code of the pass in stage 1

  always @(posedge clk_i) {values_code_q, code_q} <= {code_q, ready_o ? pass_code : code_q};
<%- endif %>

<{ shared::by_code("last_lanes", codes().last_bch_lanes(roots.width), "values_code_q") }>
<%- if extended %>
<{ shared::by_code("extension_lane", codes().extension_lane(roots.width), "values_code_q") }>
<%- endif %>

  // Bit s of each register below describes stage s.
  reg [3:0] valid_q;
  reg [3:1] last_q;
<%- if extended %>
  reg [1:0] flip_extension_q;
<%- endif %>

  reg  [TERMS*M-1:0] terms_q;
  wire [TERMS*M-1:0] terms_d;
<%- if value_parts(roots) > 1 %>
  reg  [4*WIDTH*M-1:0] values_q;  // each in four parts, as the whole sum is too long for one clock
  wire [4*WIDTH*M-1:0] values_d;
<%- else %>
  reg  [WIDTH*M-1:0] values_q;
  wire [WIDTH*M-1:0] values_d;
<%- endif %>
  reg  [WIDTH-1:0] flips_q;
  reg  <{ bus(count_bits) }> beat_count_q;
  reg  <{ bus(count_bits) }> count_q;
  reg  done_q;

  wire last;
<%- if !extended %>
  wire unused_flip_extension = pass_flip_extension;
<%- endif %>
  wire <{ bus(bits_for(roots.beats - 1)) }> unused_beat;
<{ shared::frame_counter("counter", codes().last_beat(roots.width), "code_q", reset="rst_ni", step="valid_q[0]", beat="unused_beat", last="last") }>

  wire [WIDTH-1:0] zeros;

  genvar index;
  generate
    for (index = 0; index < WIDTH; index = index + 1) begin : g_lane
<%- if value_parts(roots) > 1 %>
      assign zeros[index] = ~|(values_q[4*index*M+:M] ^ values_q[(4*index+1)*M+:M] ^
                               values_q[(4*index+2)*M+:M] ^ values_q[(4*index+3)*M+:M]);
<%- else %>
      assign zeros[index] = ~|values_q[index*M+:M];
<%- endif %>
    end
  endgenerate

  function <{ bus(count_bits) }> ones_in(input [WIDTH-1:0] lanes);
    integer lane;
    begin
      ones_in = <{ number(count_bits, 0) }>;
      for (lane = 0; lane < WIDTH; lane = lane + 1) ones_in = ones_in + {<{ number(count_bits - 1, 0) }>, lanes[lane]};
    end
  endfunction

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      valid_q <= 4'b0;
      done_q <= 1'b0;
    end else begin
      valid_q <= {valid_q[2:0], pass_start || !ready_o};
      done_q <= valid_q[3] && last_q[3];
    end
  end

  always @(posedge clk_i) begin
    if (!ready_o) terms_q <= terms_d;
    else if (pass_start) terms_q <= pass_locator;
  end

  always @(posedge clk_i) begin
    last_q <= {last_q[2:1], last};
<%- if extended %>
    flip_extension_q <= {flip_extension_q[0], ready_o ? pass_flip_extension : flip_extension_q[0]};
<%- endif %>
    values_q <= values_d;
    flips_q <= last_q[1] ? zeros & last_lanes : zeros;
<%- if extended %>
    if (last_q[1] && flip_extension_q[1]) flips_q <= zeros & last_lanes | extension_lane;
<%- endif %>
    beat_count_q <= ones_in(flips_q);
    count_q <= !valid_q[3] ? <{ number(count_bits, 0) }> : done_q ? beat_count_q : count_q + beat_count_q;
  end
<%- if parities > 0 %>

  // The flips must also mend the word's parity. Element 0 is their parity so far, and element 1 that of the whole pass.
  localparam PARITIES = <{ parities }>;

  reg  [2*PARITIES-1:0] parity_q;
  wire [PARITIES-1:0] carried = valid_q[3] && !last_q[3] ? parity_q[0+:PARITIES] : {PARITIES{1'b0}};

  always @(posedge clk_i) parity_q <= {parity_q[0+:PARITIES], <{ shared::parity_step("carried", "flips_q", roots.width) }>};
<%- endif %>

  assign ready_o = !valid_q[0] || last;
  assign roots_fetch = valid_q[0];
  assign roots_beat = valid_q[2];
  assign roots_flips = flips_q;
  assign roots_done = done_q;
  assign roots_tally = <{ shared::tally("parity_q[PARITIES+:PARITIES]", "count_q") }>;

`ifdef FORMAL
  always @(posedge clk_i) if (rst_ni && pass_start) pass_starts_when_ready : assert (ready_o);
`endif

  // All factors below are constants, so each bit of a result is a parity of bits of the terms.
  assign terms_d[0+:M] = terms_q[0+:M];
<%- for term in 1..roots.terms %>

  // The next beat's term <{ term }>: this one times gamma^<{ exponent(term * roots.width) }>
<%- for (bit, mask) in term_step(roots, term) %>
  assign terms_d[<{ term }>*M+<{ bit }>] = ^(terms_q[<{ term }>*M+:M] & <{ mask }>);
<%- endfor %>
<%- endfor %>

  // Lane l needs the sum over i of term i times gamma^((l-<{ roots.centre }>)*i), or any multiple of it that is not zero. Each
  // lane names the multiple that it takes. Where the powers are small, it takes fewer gates to add the shifted terms
  // first and to reduce only their sum.
<%- for lane in 0..roots.width %>

  // Lane <{ lane }>: the sum times gamma^<{ lane_multiple(roots, lane) }>
<%- if overlaps(roots, lane) %>
  wire <{ bus(overlay_bits(roots, lane)) }> sum_<{ lane }>;
  <{ name }>_overlay #(.ELEMENTS(TERMS), .STRIDE(<{ stride(roots, lane) }>), .BITS(<{ overlay_bits(roots, lane) }>)) overlay_<{ lane }> (.elements_i(terms_q), .sum_o(sum_<{ lane }>));
<%- endif %>
<%- for part in lane_parts(roots, lane) %>
<%- for (bit, mask) in part.masks %>
  assign values_d[<{ part.element }>*M+<{ bit }>] = ^(<% if overlaps(roots, lane) %>sum_<{ lane }><% else %>terms_q<% endif %><% if value_parts(roots) > 1 %>[<{ part.bits.end - 1 }>:<{ part.bits.start }>]<% endif %> & <{ mask }>);
<%- endfor %>
<%- endfor %>
<%- endfor %>

endmodule
