  <{ name }>_outlet outlet (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(corrected_valid),
      .bits_i(corrected_bits),
      .last_i(corrected_last),
      .answer_i(corrected_answer),
      .ready_o(output_advance),
      .tdata_o(m_axis_tdata),
<{- coded("      .tid_o(m_axis_tid),") }>
      .tvalid_o(m_axis_tvalid),
      .tlast_o(m_axis_tlast),
      .tuser_o(m_axis_tuser),
      .tready_i(m_axis_tready)
  );
