// Bounded: any codeword with any <{ t }> or fewer errors, sent after a reset, comes out corrected within <{ correction_clocks() }> clocks.
<%- if always() %>
// All positions are equally reliable, as otherwise another codeword may rightly win.
<%- else if llr_bits > 1 %>
// The reliabilities are arbitrary<% if let Some(most) = accept() %>, but those of the errors add up to at most <{ most }>, as otherwise a rival may rightly win<% endif %>.
<%- endif %>
module <{ name }>_correction_proof (
<%- if llr_bits > 1 && !always() %>
    input  wire <{ bus(7 * width) }> low_bits,  // of the LLRs
<%- endif %>
    input  wire aclk
);

  localparam N = <{ n }>;
  localparam WIDTH = <{ width }>;
  localparam BEATS = <{ beats }>;
  localparam OUTPUT_BEATS = <{ output_beats }>;
  localparam BCH_POSITIONS = <{ params.code().bch_positions() }>;
  localparam [N-1:0] GENERATOR = <{ n }>'h<{ params.code().generator_hex().trim_start_matches("0x") }>;

  // A codeword is any multiple of the generator. Bit p of a frame is position p.
  (* anyconst *) reg <{ bus(k) }> multiplier;
  (* anyconst *) reg [N-1:0] errors;

  reg [N-1:0] product;
  reg [BEATS*WIDTH-1:0] codeword;
  reg [7:0] flips;
  integer p;

  always @* begin
    product = 0;
    for (p = 0; p < <{ k }>; p = p + 1) product = product ^ ({N{multiplier[p]}} & GENERATOR << p);
    codeword = 0;
    for (p = 0; p < BCH_POSITIONS; p = p + 1) codeword[p] = product[BCH_POSITIONS-1-p];
<%- if extended %>
    codeword[N-1] = ^product;
<%- endif %>
<%- if masked() %>
    codeword = codeword ^ <{ whole_mask() }>;  // the parity mask
<%- endif %>
    flips = 0;
    for (p = 0; p < N; p = p + 1) flips = flips + errors[p];
  end

  always @* assume (flips <= <{ t }>);

  reg [9:0] clock_q = 0;
  reg [5:0] sent_q = 0;
  reg [5:0] received_q = 0;

  wire aresetn = clock_q != 0;
  wire <{ bus(input_bits) }> s_axis_tdata;
  wire s_axis_tvalid = aresetn && sent_q < BEATS;
  wire s_axis_tlast = sent_q == BEATS - 1;
  wire s_axis_tready;
  wire <{ bus(packed_bits) }> m_axis_tdata;
  wire m_axis_tvalid;
  wire m_axis_tlast;
  wire [15:0] m_axis_tuser;
  wire m_axis_tready = 1'b1;

  <{ name }>_decoder core (.*);

  wire [BEATS*WIDTH-1:0] received = codeword ^ errors;
  wire [BEATS*WIDTH-1:0] wanted = codeword<{ bus(params.output_bits()) }>;
  wire [WIDTH-1:0] bits_in = received >> WIDTH * sent_q;
  wire [WIDTH-1:0] bits_wanted = wanted >> WIDTH * received_q;
  wire [WIDTH-1:0] bits_out;

  genvar lane;
  generate
    for (lane = 0; lane < WIDTH; lane = lane + 1) begin : g_lane
<%- if llr_bits == 1 %>
      assign s_axis_tdata[<{ packed_index }>] = bits_in[lane];
<%- else if always() %>
      assign s_axis_tdata[8*lane+:8] = bits_in[lane] ? -8'd1 : 8'd1;
<%- else %>
      assign s_axis_tdata[8*lane+:8] = {bits_in[lane], low_bits[7*lane+:7]};
<%- endif %>
      assign bits_out[lane] = m_axis_tdata[<{ packed_index }>];
    end
  endgenerate
<% if let Some(most) = accept() %>
  wire [WIDTH-1:0] errors_in = errors >> WIDTH * sent_q;
  reg [7:0] magnitude;
  reg [15:0] cost;
  reg [15:0] cost_q = 0;
  integer place;

  always @* begin
    cost = cost_q;
    for (place = 0; place < WIDTH; place = place + 1) begin
      magnitude = bits_in[place] ? -s_axis_tdata[8*place+:8] : s_axis_tdata[8*place+:8];
      if (errors_in[place]) cost = cost + (magnitude < <{ largest_reliability }> ? magnitude : <{ largest_reliability }>);
    end
    assume (cost <= <{ most }>);
  end

  always @(posedge aclk) if (s_axis_tvalid && s_axis_tready) cost_q <= cost;
<% endif %>
  always @(posedge aclk) begin
    clock_q <= clock_q + 1;
    if (s_axis_tvalid && s_axis_tready) sent_q <= sent_q + 1;
    if (aresetn && m_axis_tvalid) received_q <= received_q + 1;
  end

  always @* begin
    if (aresetn && m_axis_tvalid) begin
      errors_are_corrected : assert (bits_out == bits_wanted);
      flips_are_reported : assert (m_axis_tuser == {flips, 4'd0, <% if may_cut_short() %>m_axis_tuser[3]<% else %>1'b0<% endif %>, 2'd0, flips != 0});

      most_errors_are_corrected : cover (m_axis_tlast && flips == <{ t }>);
    end
    if (clock_q == <{ correction_clocks() }>) whole_frame_has_left : assert (received_q == OUTPUT_BEATS);
  end

endmodule
