  reg             padding_q;
  reg             valid_q;
  reg [WIDTH-1:0] data_q;
  reg             last_q;
  reg             misframed_q;
  reg             truncated_q;

  wire take = advance_i && (valid_i || padding_q);
  wire last;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      padding_q <= 1'b0;
      valid_q   <= 1'b0;
    end else if (advance_i) begin
      padding_q <= take && !last && (padding_q || last_i);
      valid_q   <= take;
    end
  end

  always @(posedge clk_i) begin
    if (advance_i) begin
      data_q      <= padding_q ? {WIDTH{1'b0}} : last ? data_i & <{ last_mask }> : data_i;
      last_q      <= last;
      misframed_q <= padding_q || !last_i;
      truncated_q <= padding_q;
    end
  end

  assign ready_o     = advance_i && !padding_q;
  assign valid_o     = valid_q;
  assign data_o      = data_q;
  assign last_o      = last_q;
  assign misframed_o = misframed_q;
  assign truncated_o = truncated_q;
